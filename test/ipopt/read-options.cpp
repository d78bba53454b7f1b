// Asks the real Ipopt library about option files, and about its own options.
//   read-options files FILE...   one line each: "0", or "1", a tab and its listing of what is stored
//   read-options registered      one tab-separated line for each option
//   read-options documentation   its printed option documentation
#include <IpIpoptApplication.hpp>
#include <cstdio>
#include <fstream>
#include <sstream>
#include <string>
#include "print-registered.hpp"

using namespace Ipopt;

static void printStored(const char* path) {
  SmartPtr<IpoptApplication> app = new IpoptApplication(false);
  std::ifstream file(path, std::ios::binary);
  try {
    app->Options()->ReadFromStream(*app->Jnlst(), file);
  } catch (const IpoptException&) {
    std::puts("0");
    return;
  }
  std::string list;
  app->Options()->PrintList(list);
  // In hex, since a name or a value may hold any byte.
  std::printf("1\t");
  for (unsigned char byte : list) std::printf("%02x", byte);
  std::puts("");
}

int main(int argc, char** argv) {
  const std::string mode = argc > 1 ? argv[1] : "";
  if (mode == "files") {
    for (int i = 2; i < argc; i++) printStored(argv[i]);
  } else if (mode == "registered") {
    SmartPtr<IpoptApplication> app = new IpoptApplication(false);
    printRegistered(*app->RegOptions());
  } else if (mode == "documentation") {
    SmartPtr<IpoptApplication> app = new IpoptApplication();
    std::istringstream request("print_options_documentation yes\n");
    app->Initialize(request);
  } else {
    return 2;
  }
}
