// The lines of a file or a pipe, in UTF-8 whatever it was saved in.
#pragma once

#include <cstdio>
#include <deque>
#include <functional>
#include <optional>

#include "drivers/records/decoder.h"

namespace prescope {

// Takes a remark on a file that changes neither its entries nor the exit status.
using Warn = std::function<void(const std::string&)>;

struct Line {
  std::uint64_t number = 0;  // from 1
  std::string text;          // without its end: LF, CR LF or CR
};

// Every method throws UsageError if the file cannot be read, or is no text.
class TextFile {
 public:
  // "-" is standard input. A byte-order mark overrides `encoding`. With neither, bytes that are
  // not UTF-8 are read as Windows-1252, and the first such line is reported.
  TextFile(const std::string& path, const std::string& encoding, Warn warn);

  // It never waits for more than the line needs.
  bool next(Line& line);
  // The line that was put back last comes first.
  void put_back(Line line) { returned_.push_front(std::move(line)); }

  // For messages.
  const std::string& name() const { return name_; }
  void warn(const std::string& remark) const;

 private:
  void read_bytes();
  void start();
  void fill();
  void repair(Line& line);

  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  std::string name_;
  Warn warn_;
  std::unique_ptr<std::FILE, Close> file_;
  std::optional<Decoder> decoder_, fallback_;
  std::string bytes_, text_;  // before and after decoding
  std::size_t at_ = 0;        // in `text_`
  std::uint64_t lines_ = 0;
  bool started_ = false, ended_ = false, after_return_ = false;
  std::deque<Line> returned_;
};

}  // namespace prescope
