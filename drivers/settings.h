// What the command line says.
#pragma once

#include <optional>

#include "drivers/output/format.h"
#include "drivers/records/packed.h"
#include "solver/base/options.h"
#include "solver/base/status.h"

namespace prescope {

// The entries at the positions index, index + count, ... of a catalog.
struct Shard {
  std::uint64_t index = 0, count = 1;

  // From `I/N`, where I counts from 1.
  static std::optional<Shard> parse(std::string_view text);
  std::string text() const;
};

struct Settings {
  std::string subject;  // an expression or a path
  std::vector<std::string> ids, shard_files;
  std::vector<Status> statuses;  // to show; if empty, all
  std::string encoding;          // of the catalog; if empty, it is detected
  std::string task;              // if empty, each entry's form decides
  std::string output;
  std::optional<Format> format;
  Options options;
  std::uint64_t seed = 0;
  int threads = 0;                 // for each rank; 0 is its part of the cores
  double time_limit = 0;           // in seconds for each entry; 0 is none
  std::uint64_t memory_limit = 0;  // in bytes for each entry on each rank; 0 is the default
  Shard shard;
  bool overwrite = false, resume = false, retry = false;
  bool exact = false, verbose = false;
  bool messages = false;  // see commands/front_end.h
  std::vector<std::string> command_line;
};

}  // namespace prescope
