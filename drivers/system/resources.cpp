#include "drivers/system/resources.h"

#include <fmt/core.h>
#include <malloc.h>
#include <omp.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <vector>

#include "kernels/flint.h"

namespace prescope {
namespace {

std::uint64_t in_bytes(std::uint64_t pages) {
  return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

cpu_set_t claim_cores() {
  cpu_set_t out{};
  sched_getaffinity(0, sizeof out, &out);
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::vector<int> cores(static_cast<std::size_t>(omp_get_place_num_procs(place)));
    omp_get_place_proc_ids(place, cores.data());
    for (const int core : cores) CPU_SET(static_cast<std::size_t>(core), &out);
  }
  if (omp_get_num_places() > 0) sched_setaffinity(0, sizeof out, &out);
  return out;
}

// A line is `number:controllers:path`, with no controllers in version 2. The limit of each group
// on the path holds.
std::uint64_t usable_memory() {
  std::uint64_t out = in_bytes(static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)));
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = line.starts_with("0::/");
    if (!unified && line.find(":memory:/") == std::string::npos) continue;
    for (std::filesystem::path group = line.substr(line.find('/'));; group = group.parent_path()) {
      std::ifstream file(unified
                             ? "/sys/fs/cgroup" + group.string() + "/memory.max"
                             : "/sys/fs/cgroup/memory" + group.string() + "/memory.limit_in_bytes");
      if (std::uint64_t limit = 0; file >> limit) out = std::min(out, limit);
      if (!group.has_relative_path()) break;
    }
  }
  return out;
}

std::uint64_t private_memory(pid_t process) {
  std::uint64_t mapped = 0, resident = 0, shared = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> mapped >> resident >> shared;
  return in_bytes(resident - std::min(shared, resident));
}

void release_spare_memory() {
  _fmpz_cleanup();
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

// One large request with padding makes the heap that long; pages cost nothing until they are used.
void prepare_heap() {
  constexpr int largest_block = 32 << 20, reserve = 128 << 20, usual_padding = 128 << 10;
  mallopt(M_MMAP_THRESHOLD, largest_block);
  mallopt(M_TRIM_THRESHOLD, reserve + largest_block);
  mallopt(M_TOP_PAD, reserve);
  void* start = std::aligned_alloc(in_bytes(1), largest_block / 2);
  if (start != nullptr) madvise(start, reserve, MADV_HUGEPAGE);
  std::free(start);
  mallopt(M_TOP_PAD, usual_padding);
}

void allow_many_files() {
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

}  // namespace prescope
