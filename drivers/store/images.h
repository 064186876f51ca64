// The finished primes of the entries that are under way: a journal for each entry.
#pragma once

#include <filesystem>
#include <map>

#include "drivers/store/journal.h"

namespace prescope::store {

class Images {
 public:
  // With those that the folder has. Without a folder they go to temporary files, and only save
  // time: one that cannot be written is no error.
  explicit Images(std::string folder = {});

  // The entry whose images are in this file, if it is such a file.
  static std::optional<std::uint64_t> position_of(const std::filesystem::path& file);
  static bool are_in(const std::string& folder);
  static void remove_from(const std::string& folder);

  void keep(const Frame& image);
  bool has(std::uint64_t position) const { return entries_.contains(position); }
  // Whether the entry has images. `recall` gives those that it has at this moment.
  bool offer(std::uint64_t position);
  // The image that a request names, or its label with the prime 0.
  Frame recall(const Frame& request);
  void drop(std::uint64_t position);

 private:
  struct Entry {
    std::optional<Journal> journal;
    std::map<std::uint64_t, std::vector<std::uint64_t>> offsets;  // by key
    std::uint64_t offered = 0;                                    // the offset up to which
  };
  Entry& opened(std::uint64_t position);
  std::string path_of(std::uint64_t position) const;

  std::string folder_;
  std::map<std::uint64_t, Entry> entries_;
};

}  // namespace prescope::store
