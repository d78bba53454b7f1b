// Asks the real Bonmin library about option files, and about its own options.
//   read-bonmin registered      one tab-separated line for each option, Ipopt's too
//   read-bonmin presets         its listing of what it sets when there is no file
//   read-bonmin files FILE...   one line each: "0", or "1", a tab and the node limit that the search would use
#include <BonBonminSetup.hpp>
#include <BonIpoptSolver.hpp>
#include <fstream>
#include "print-registered.hpp"

static void printNodeLimit(const char* path) {
  Bonmin::BonminSetup setup;
  setup.initializeOptionsAndJournalist();
  setup.journalist()->DeleteAllJournals();
  std::ifstream file(path, std::ios::binary);
  try {
    setup.options()->ReadFromStream(*setup.journalist(), file);
  } catch (const Ipopt::IpoptException&) {
    std::puts("0");
    return;
  }
  setup.gatherParametersValues(setup.options());
  std::printf("1\t%d\n", setup.getIntParameter(Bonmin::BabSetupBase::MaxNodes));
}

int main(int argc, char** argv) {
  const std::string mode = argc > 1 ? argv[1] : "";
  Bonmin::BonminSetup setup;
  setup.initializeOptionsAndJournalist();
  if (mode == "files") {
    for (int i = 2; i < argc; i++) printNodeLimit(argv[i]);
  } else if (mode == "registered") {
    printRegistered(*setup.roptions());
  } else if (mode == "presets") {
    Bonmin::IpoptSolver solver(setup.roptions(), setup.options(), setup.journalist(), "bonmin.");
    solver.Initialize("");
    std::string list;
    setup.options()->PrintList(list);
    std::puts(list.c_str());
  } else {
    return 2;
  }
}
