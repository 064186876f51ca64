#include "drivers/store/writer.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <vector>

namespace prescope::store {
namespace {

constexpr std::size_t buffered_rows = 1024;
constexpr std::size_t buffered_bytes = 1 << 20;

void write_attribute(hid_t file, const char* name, hid_t type, const void* value) {
  const Handle space(H5Screate(H5S_SCALAR));
  const Handle attribute(H5Acreate2(file, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
  checked(H5Awrite(attribute, type, value));
}

void sync(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const bool safe = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
  const int cause = errno;
  if (descriptor >= 0) close(descriptor);
  if (!safe) throw UsageError(std::strerror(cause));
}

}  // namespace

Writer::Temporary::~Temporary() {
  if (!path.empty()) unlink(path.c_str());
}

template <class Action>
void Writer::writing(Action action) {
  silence();
  try {
    action();
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("cannot write {}: {}", path_, error.what()));
  }
}

Writer::Writer(std::string path, bool overwrite, const std::string& provenance)
    : path_(std::move(path)), overwrite_(overwrite) {
  writing([&] {
    std::error_code ignored;
    const auto status = std::filesystem::status(path_, ignored);
    if (exists(status) && !is_regular_file(status)) throw UsageError("it is not a plain file");
    if (exists(status) && !overwrite) {
      throw UsageError("it exists; choose another name, or replace it with --overwrite");
    }
    const std::string partial = fmt::format("{}.partial-{}", path_, getpid());
    file_ = Handle(H5Fcreate(partial.c_str(), H5F_ACC_EXCL, H5P_DEFAULT, file_access()));
    temporary_.path = partial;
    write_attribute(file_, "format", string_type(format_name.size()), format_name.data());
    write_attribute(file_, "version", H5T_NATIVE_INT, &format_version);
    Array::create(file_, "provenance", pool_type(text_pool))
        .write(0, provenance.size(), provenance.data());
    entries_ = Array::create(file_, "entries", row_type());
    for (std::size_t i = 0; i < pool_count; ++i) {
      pools_[i] = Array::create(file_, pool_names[i], pool_type(i));
    }
  });
}

void Writer::add(const Packed& entry) {
  Row& row = rows_[entry.summary.position];
  row.summary = entry.summary;
  writing([&] {
    for (std::size_t i = 0; i < pool_count; ++i) {
      const std::size_t width = pools_[i].width();
      const std::string& data = entry.pools[i];
      const std::uint64_t start = pools_[i].size() + buffers_[i].size() / width;
      row.ranges[i] = {start, start + data.size() / width};
      if (buffers_[i].size() + data.size() < buffered_bytes) {
        buffers_[i] += data;
        continue;
      }
      pools_[i].write(pools_[i].size(), buffers_[i].size() / width, buffers_[i].data());
      pools_[i].write(start, data.size() / width, data.data());
      buffers_[i].clear();
    }
    if (rows_.size() >= buffered_rows) flush();
  });
}

void Writer::flush() {
  for (std::size_t i = 0; i < pool_count; ++i) {
    pools_[i].write(pools_[i].size(), buffers_[i].size() / pools_[i].width(), buffers_[i].data());
    buffers_[i].clear();
  }
  for (auto next = rows_.begin(); next != rows_.end();) {
    const std::uint64_t start = next->first;
    std::vector<Row> run;
    for (; next != rows_.end() && next->first == start + run.size(); ++next) {
      run.push_back(next->second);
    }
    entries_.write(start, run.size(), run.data());
  }
  rows_.clear();
}

void Writer::finish() {
  writing([&] {
    flush();
    entries_.close();
    for (Array& pool : pools_) pool.close();
    file_.close();
    sync(temporary_.path);
    const std::string whole = std::exchange(temporary_.path, {});
    // A hard link fails if the name is taken. Not every file system has them.
    if (!overwrite_ && link(whole.c_str(), path_.c_str()) == 0) {
      unlink(whole.c_str());
    } else if (!overwrite_ && access(path_.c_str(), F_OK) == 0) {
      throw UsageError(fmt::format("it has appeared meanwhile; the results are in {}", whole));
    } else if (rename(whole.c_str(), path_.c_str()) != 0) {
      throw UsageError(fmt::format("{}; the results are in {}", std::strerror(errno), whole));
    }
  });
}

}  // namespace prescope::store
