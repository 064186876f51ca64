#include "drivers/records/catalog.h"

#include <fmt/core.h>

#include <cstring>
#include <filesystem>

namespace prescope {
namespace {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blank = " \t\r\f\v";
  text.remove_prefix(std::min(text.find_first_not_of(blank), text.size()));
  return text.substr(0, text.find_last_not_of(blank) + 1);
}

// No expression has a colon, so an id may.
void read_text(std::string_view line, Json& fields) {
  line = line.substr(0, line.find('#'));
  if (const std::size_t colon = line.rfind(':'); colon != std::string_view::npos) {
    if (const std::string_view id = trimmed(line.substr(0, colon)); !id.empty()) fields["id"] = id;
    line.remove_prefix(colon + 1);
  }
  fields["input"] = trimmed(line);
}

// What is wrong with the line, if anything.
std::optional<std::string> read_json(std::string_view line, Json& fields) {
  fields["input"] = line;
  Json object;
  try {
    object = Json::parse(line, [](int depth, Json::parse_event_t, Json&) { return depth <= 1; });
  } catch (const Json::parse_error& error) {
    return fmt::format("is not valid JSON at column {}", error.byte);
  } catch (const Json::exception&) {
    return "has a number that is too large for JSON";
  }
  if (const Json& id = object["id"]; id.is_string() || id.is_number()) {
    fields["id"] = id.is_string() ? id.get<std::string>() : id.dump();
  }
  if (!object["expr"].is_string()) return "needs the key \"expr\" with a string";
  fields["input"] = object["expr"];
  return std::nullopt;
}

}  // namespace

Catalog::Catalog(const std::string& path, const std::string& /*encoding*/, const Warn& /*warn*/)
    : path_(path), file_(path == "-" ? "/dev/stdin" : path) {
  if (!file_) throw UsageError(fmt::format("cannot read {}: {}", path, std::strerror(errno)));
  if (std::filesystem::is_directory(path)) {
    throw UsageError(fmt::format("{} is a folder, not a catalog", path));
  }
}

bool Catalog::read_line(std::string& line) {
  line.clear();
  for (char c = 0; file_.get(c); line += c) {
    if (c == '\r' && file_.peek() == '\n') file_.ignore();
    if (c == '\r' || c == '\n') return true;
  }
  return !line.empty();
}

std::optional<Record> Catalog::next() {
  for (std::string whole; read_line(whole);) {
    std::string_view line = whole;
    if (++lines_ == 1) {
      if (line.starts_with("\x89HDF") || line.starts_with("\xFF\xFE") ||
          line.starts_with("\xFE\xFF") || line.find('\0') != std::string_view::npos) {
        throw UsageError(fmt::format("{} is not UTF-8 text; save the catalog as UTF-8", path_));
      }
      if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
    }
    line = trimmed(line);
    if (line.empty() || line[0] == '#') continue;
    Record out{entries_++, {{"id", fmt::format("line-{}", lines_)}}, {}};
    if (line[0] != '{') {
      read_text(line, out.fields);
    } else if (const auto fault = read_json(line, out.fields)) {
      out.fields["status"] = name_of(Status::invalid);
      out.fields["message"] = fmt::format("line {} of the catalog {}", lines_, *fault);
    }
    return out;
  }
  if (file_.bad()) throw UsageError(fmt::format("cannot read {}: {}", path_, std::strerror(errno)));
  if (entries_ == 0) throw UsageError(fmt::format("the catalog {} has no entries", path_));
  return std::nullopt;
}

}  // namespace prescope
