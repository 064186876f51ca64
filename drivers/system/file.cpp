#include "drivers/system/file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <cstdlib>
#include <cstring>

#include "drivers/records/packed.h"

namespace prescope {

void fail_with_errno(std::string_view what) {
  throw UsageError(fmt::format("{}: {}", what, std::strerror(errno)));
}

File::File(std::string path, int flags)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor() < 0) fail_with_errno("cannot open " + path_);
}

File File::temporary() {
  const char* chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
  std::string path = folder + "/prescope-XXXXXX";
  Descriptor made(mkstemp(path.data()));
  if (made.get() < 0) fail_with_errno("cannot make a temporary file in " + folder);
  unlink(path.c_str());
  return {"a temporary file in " + folder, std::move(made)};
}

std::uint64_t File::size() const {
  struct stat status {};
  if (fstat(descriptor(), &status) != 0) fail_with_errno("cannot read " + path_);
  return static_cast<std::uint64_t>(status.st_size);
}

std::size_t File::read(std::uint64_t offset, std::span<char> bytes) const {
  std::size_t done = 0;
  while (done < bytes.size()) {
    const ssize_t count =
        pread(descriptor(), &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (count == 0) break;
    if (count < 0 && errno != EINTR) fail_with_errno("cannot read " + path_);
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return done;
}

void File::write(std::uint64_t offset, std::string_view bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count =
        pwrite(descriptor(), &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (count < 0 && errno != EINTR) fail_with_errno("cannot write " + path_);
    if (count > 0) done += static_cast<std::size_t>(count);
  }
}

void File::truncate(std::uint64_t size) const {
  if (ftruncate(descriptor(), static_cast<off_t>(size)) != 0) {
    fail_with_errno("cannot write " + path_);
  }
}

// Not every file system can do it for a folder.
void File::sync() const {
  if (fsync(descriptor()) != 0 && errno != EINVAL) fail_with_errno("cannot write " + path_);
}

}  // namespace prescope
