// Any file gives entries in UTF-8 with their lines, or one clear error.
#include "drivers/records/catalog.h"

#include <fstream>

#include "drivers/records/utf8.h"
#include "tests/fuzz/promise.h"

namespace prescope::fuzz {
namespace {

void read_all(const std::string& path, const std::string& encoding, std::size_t size) {
  try {
    Catalog catalog(path, encoding, [](const std::string& remark) {
      promise(!remark.empty(), "a warning says something");
    });
    Catalog shard(path, encoding);
    std::uint64_t count = 0;
    std::uint64_t line = 0;
    while (const std::optional<Record> entry = catalog.next()) {
      promise(entry->position == count++, "the entries are numbered in order");
      promise(!entry->text("id").empty(), "an entry has an id");
      promise(is_utf8(entry->text("id")) && is_utf8(entry->text("input")), "it is UTF-8");
      const auto next = entry->fields.at("origin").at(0).get<std::uint64_t>();
      promise(line < next && next <= size, "the lines rise");
      line = next;
      promise(unpack(pack(*entry)).fields == entry->fields, "it travels unchanged");
      promise(id_in(pack(*entry).pools[text_pool]) == entry->text("id"), "its id is found");
      if (count % 3 == 0) {
        shard.skip(2);
        const std::optional<Record> same = shard.next();
        promise(same && same->fields == entry->fields, "skipping passes the same entries");
      }
      promise(located_message(*entry, {Status::invalid, "", size}).starts_with("line "),
              "a fault has its line");
    }
  } catch (const UsageError& error) {
    promise(*error.what() != '\0', "an error says something");
  }
}

}  // namespace

void try_input(std::string_view bytes) {
  static const Scratch text(".txt");
  static const Scratch table(".csv");
  for (const Scratch* file : {&text, &table}) {
    std::ofstream(file->path, std::ios::binary) << bytes;
    read_all(file->path, {}, bytes.size());
  }
  read_all(table.path, "SHIFT_JIS", bytes.size());
}

}  // namespace prescope::fuzz
