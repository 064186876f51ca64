// From the bytes of an encoding to UTF-8.
#pragma once

#include <iconv.h>

#include <memory>
#include <string>

namespace prescope {

class Decoder {
 public:
  // Throws UsageError if the system does not know the encoding.
  explicit Decoder(const std::string& encoding);

  // Moves all whole characters from `bytes` to `out`, and with `last` the rest too. What is no
  // character becomes U+FFFD.
  void decode(std::string& bytes, bool last, std::string& out);

 private:
  struct Close {
    void operator()(void* handle) const { iconv_close(static_cast<iconv_t>(handle)); }
  };
  std::unique_ptr<void, Close> handle_;
  std::size_t unit_ = 1;  // the bytes to skip at a fault
};

// The encoding that the first bytes of a file show, by a byte-order mark or by their zeros. Empty
// if they show none.
std::string marked_encoding(std::string_view start);

}  // namespace prescope
