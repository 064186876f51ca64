#include "drivers/records/text_file.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <utility>

#include "drivers/records/packed.h"
#include "drivers/records/utf8.h"

namespace prescope {
namespace {

constexpr std::size_t chunk_bytes = 1 << 16;
constexpr std::size_t longest_line = 64 << 20;

// What the file is and what to do about it, if it starts as a known binary file does.
const char* binary_kind(std::string_view start) {
  if (start.starts_with("\x89HDF")) return "an HDF5 file; `prescope show` reads results";
  if (start.starts_with("PK\x03\x04") || start.starts_with("\xD0\xCF\x11\xE0")) {
    return "a workbook or an archive; save the sheet as CSV";
  }
  if (start.starts_with("\x1F\x8B")) return "compressed; pipe it through zcat into `batch -`";
  return nullptr;
}

}  // namespace

TextFile::TextFile(const std::string& path, const std::string& encoding, Warn warn)
    : name_(path == "-" ? "standard input" : path),
      warn_(std::move(warn)),
      file_(path == "-" ? fdopen(dup(STDIN_FILENO), "rb") : std::fopen(path.c_str(), "rb")) {
  if (!file_) throw UsageError(fmt::format("cannot read {}: {}", name_, std::strerror(errno)));
  if (path != "-" && std::filesystem::is_directory(path)) {
    throw UsageError(fmt::format("{} is a folder, not a catalog", path));
  }
  if (!encoding.empty()) decoder_.emplace(encoding);
}

void TextFile::warn(const std::string& remark) const {
  if (warn_) warn_(fmt::format("{}: {}", name_, remark));
}

// Unlike fread, read returns what a pipe has so far.
void TextFile::read_bytes() {
  const std::size_t before = bytes_.size();
  bytes_.resize(before + chunk_bytes);
  ssize_t count = 0;
  do {
    count = read(fileno(file_.get()), bytes_.data() + before, chunk_bytes);
  } while (count < 0 && errno == EINTR);
  if (count < 0) throw UsageError(fmt::format("cannot read {}: {}", name_, std::strerror(errno)));
  bytes_.resize(before + static_cast<std::size_t>(count));
  ended_ = count == 0;
}

void TextFile::start() {
  constexpr std::size_t longest_mark = 4;
  started_ = true;
  while (!ended_ && bytes_.size() < longest_mark) read_bytes();
  if (const char* kind = binary_kind(bytes_)) {
    throw UsageError(fmt::format("{} is not a catalog, but {}", name_, kind));
  }
  const std::string marked = marked_encoding(bytes_);
  if (marked == "UTF-8") {
    decoder_.reset();
  } else if (!marked.empty()) {
    decoder_.emplace(marked);
  }
}

void TextFile::fill() {
  text_.clear();
  at_ = 0;
  started_ ? read_bytes() : start();
  if (decoder_) {
    decoder_->decode(bytes_, ended_, text_);
  } else {
    text_.swap(bytes_);
  }
}

bool TextFile::next(Line& line) {
  if (!returned_.empty()) {
    line = std::move(returned_.front());
    returned_.pop_front();
    return true;
  }
  line.text.clear();
  for (bool whole = false; !whole;) {
    if (at_ == text_.size()) {
      if (ended_ && line.text.empty()) return false;
      if (ended_) break;
      fill();
      continue;
    }
    if (std::exchange(after_return_, false) && text_[at_] == '\n') ++at_;
    // The search ends at a zero too, and so at the end of the string.
    const std::size_t size = std::strcspn(text_.c_str() + at_, "\r\n");
    line.text.append(text_, at_, size);
    at_ += size;
    if (at_ < text_.size()) {
      const char end = text_[at_++];
      if (end == '\0' && lines_ == 0) {
        throw UsageError(fmt::format("{} is not text: line 1 has a zero byte", name_));
      }
      if (end == '\0') line.text += end;
      whole = end != '\0';
      after_return_ = end == '\r';
    }
    if (line.text.size() > longest_line) {
      throw UsageError(fmt::format("line {} of {} is longer than {} MiB", lines_ + 1, name_,
                                   longest_line >> 20));
    }
  }
  line.number = ++lines_;
  repair(line);
  return true;
}

// Files that were joined have a byte-order mark at the start of each.
void TextFile::repair(Line& line) {
  constexpr std::string_view mark = "\uFEFF";
  if (line.text.starts_with(mark)) line.text.erase(0, mark.size());
  if (is_utf8(line.text)) return;
  if (!fallback_) {
    fallback_.emplace("CP1252");
    warn(
        fmt::format("line {} is not UTF-8, and is read as Windows-1252; --encoding names another "
                    "code page",
                    line.number));
  }
  const std::string mixed = std::exchange(line.text, {});
  for (std::string_view rest = mixed; !rest.empty();) {
    const std::size_t size = character_size(rest);
    std::string bytes(rest.substr(0, std::max<std::size_t>(size, 1)));
    rest.remove_prefix(bytes.size());
    if (size == 0) fallback_->decode(bytes, true, line.text);
    if (size > 0) line.text += bytes;
  }
}

}  // namespace prescope
