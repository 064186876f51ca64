// The finished primes of the entries that are under way: a journal for each entry and each rank
// that has kept some of them.
#pragma once

#include <filesystem>
#include <map>

#include "drivers/store/journal.h"

namespace prescope::store {

class Images {
 public:
  // With those that the folder has. Without a folder they go to temporary files, and only save
  // time: one that cannot be written is no error. It adds to the journals of this rank.
  explicit Images(std::string folder = {}, int rank = 0);

  struct Name {
    std::uint64_t position = 0;
    int rank = 0;
  };
  // Whose images are in this file, if it is such a file.
  static std::optional<Name> name_of(const std::filesystem::path& file);
  // Brings a journal to the disk, unless it has gone meanwhile.
  static void sync(const std::string& path);
  static bool are_in(const std::string& folder);
  static void remove_from(const std::string& folder);

  void keep(const Frame& image);
  bool has(std::uint64_t position) const { return entries_.contains(position); }
  // Shares the journals of the entry out among so many ranks, and tells whether those of this one
  // have images. `recall` gives those that they have at this moment.
  bool offer(std::uint64_t position, int sharers);
  // The image that a request names, or its label with the prime 0.
  Frame recall(const Frame& request);
  // With the journals of the ranks that have shared it.
  void drop(std::uint64_t position);
  std::string path_of(Name name) const;

 private:
  struct Volume {
    std::optional<Journal> journal;
    std::map<std::uint64_t, std::vector<std::uint64_t>> offsets;  // by key
  };
  struct Entry {
    std::map<int, Volume> volumes;  // by rank; another rank may not have begun its own
    std::map<std::uint64_t, std::vector<std::pair<Journal*, std::uint64_t>>> offered;  // by key
  };
  Volume& opened(Name name);

  std::string folder_;
  int rank_;
  std::map<std::uint64_t, Entry> entries_;
};

}  // namespace prescope::store
