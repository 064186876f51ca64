// What the command line says.
#pragma once

#include <optional>

#include "drivers/output/format.h"
#include "drivers/records/packed.h"
#include "solver/options.h"
#include "solver/status.h"

namespace prescope {

struct Settings {
  std::string subject;  // an expression or a path
  std::vector<std::string> ids;
  std::vector<Status> statuses;  // to show; if empty, all
  std::string encoding;          // of the catalog; if empty, it is detected
  std::string task;              // if empty, each entry's form decides
  std::string output;
  std::optional<Format> format;
  Options options;
  std::uint64_t seed = 0;
  int threads = 1;
  double time_limit = 0;  // in seconds for each entry; 0 is none
  bool overwrite = false;
  bool exact = false;
  std::vector<std::string> command_line;
};

}  // namespace prescope
