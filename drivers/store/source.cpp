#include "drivers/store/source.h"

#include <fmt/core.h>

#include <filesystem>

#include "drivers/output/meter.h"
#include "drivers/store/checkpoint.h"
#include "drivers/store/reader.h"

namespace prescope::store {

std::shared_ptr<Source> open_results(const std::string& path) {
  std::error_code ignored;
  const std::string folder =
      std::filesystem::is_directory(path, ignored) ? path : Checkpoint::folder_of(path);
  if (std::filesystem::is_regular_file(path, ignored)) {
    if (std::filesystem::exists(folder, ignored)) {
      remark(fmt::format("this is the finished {}; a later run is in {}", path, folder));
    }
  } else if (std::shared_ptr<Unfinished> run = Unfinished::open(folder)) {
    remark(fmt::format("the run in {} is unfinished; entries so far: {}", folder, run->count()));
    return run;
  }
  return std::make_shared<Reader>(path);
}

}  // namespace prescope::store
