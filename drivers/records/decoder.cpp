#include "drivers/records/decoder.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>

#include "drivers/records/packed.h"

namespace prescope {

Decoder::Decoder(const std::string& encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    throw UsageError(fmt::format("the encoding '{}' is unknown; `iconv -l` lists them", encoding));
  }
  handle_.reset(handle);
  if (encoding.find("-16") != std::string::npos) unit_ = 2;
  if (encoding.find("-32") != std::string::npos) unit_ = 4;
}

void Decoder::decode(std::string& bytes, bool last, std::string& out) {
  char* from = bytes.data();
  std::size_t left = bytes.size();
  std::array<char, 4096> buffer{};
  while (left > 0) {
    char* to = buffer.data();
    std::size_t room = buffer.size();
    const std::size_t result = iconv(static_cast<iconv_t>(handle_.get()), &from, &left, &to, &room);
    const int fault = result == static_cast<std::size_t>(-1) ? errno : 0;
    out.append(buffer.data(), to);
    if (fault == EINVAL && !last) break;
    if (fault == 0 || fault == E2BIG) continue;
    out += "\uFFFD";
    const std::size_t skipped = std::min(unit_, left);
    from += skipped;
    left -= skipped;
  }
  bytes.erase(0, bytes.size() - left);
}

std::string marked_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xEF\xBB\xBF")) return "UTF-8";
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Formulas are mostly ASCII, whose characters have one zero byte in UTF-16.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
  for (const std::size_t high : {0U, 1U}) {
    if (zeros[high] * 5 > start.size() && zeros[1 - high] * 10 < zeros[high]) {
      return high == 1 ? "UTF-16LE" : "UTF-16BE";
    }
  }
  return {};
}

}  // namespace prescope
