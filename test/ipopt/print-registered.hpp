// Prints one tab-separated line for each option: name, type, default, and its range or values.
#include <IpRegOptions.hpp>
#include <cstdio>

static void printRegistered(const Ipopt::RegisteredOptions& options) {
  using namespace Ipopt;
  for (const auto& [name, option] : options.RegisteredOptionsList()) {
    std::printf("%s\t", name.c_str());
    if (option->Type() == OT_String) {
      std::printf("string\t%s", option->DefaultString().c_str());
      for (const auto& entry : option->GetValidStrings()) std::printf("\t%s", entry.value_.c_str());
    } else {
      const bool real = option->Type() == OT_Number;
      std::printf("%s\t%.17g\t", real ? "number" : "integer", real ? option->DefaultNumber() : option->DefaultInteger());
      if (option->HasLower())
        std::printf("%c%.17g,", real && option->LowerStrict() ? '(' : '[', real ? option->LowerNumber() : option->LowerInteger());
      else
        std::printf("(-inf,");
      if (option->HasUpper())
        std::printf("%.17g%c", real ? option->UpperNumber() : option->UpperInteger(), real && option->UpperStrict() ? ')' : ']');
      else
        std::printf("inf)");
    }
    std::puts("");
  }
}
