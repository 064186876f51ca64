// What the command line says.
#pragma once

#include <optional>

#include "drivers/records/packed.h"
#include "solver/options.h"

namespace prescope {

enum class Format { text, brief, json };

struct Settings {
  std::string subject;  // an expression or a path
  std::vector<std::string> ids;
  std::string task;  // if empty, each entry's form decides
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
