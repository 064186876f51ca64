#include "drivers/store/draft_driver.h"

#include <fcntl.h>

#include <algorithm>
#include <limits>
#include <optional>

#include "drivers/system/file.h"

namespace prescope::store {
namespace {

struct Draft : H5FD_t {
  explicit Draft(File opened) : H5FD_t{}, file(std::move(opened)) {}
  static Draft& of(H5FD_t* handle) { return *static_cast<Draft*>(handle); }
  static const Draft& of(const H5FD_t* handle) { return *static_cast<const Draft*>(handle); }

  File file;
  haddr_t allocated = 0, written = 0;
  std::optional<haddr_t> reserved;
};

// A write of these very bytes only notes its address.
std::string_view blank_chunk() {
  static const std::string bytes(stored_chunk_bytes, '\0');
  return bytes;
}

// No exception may pass through the library. Its cause goes on the stack that `checked` reads.
template <class Action>
herr_t reporting(Action action) {
  try {
    action();
    return 0;
  } catch (const std::exception& error) {
    const std::string_view text = error.what();
    const std::size_t colon = text.rfind(": ");
    H5Epush2(H5E_DEFAULT, "draft", "driver", 0, H5E_ERR_CLS, H5E_IO, H5E_WRITEERROR, "%s",
             error.what() + (colon == std::string_view::npos ? 0 : colon + 2));
    return -1;
  }
}

// The library first tries whether the file opens without being made.
H5FD_t* open_draft(const char* name, unsigned flags, hid_t /*access*/, haddr_t /*most*/) {
  H5FD_t* out = nullptr;
  reporting([&] {
    out = new Draft(File(name, O_RDWR | ((flags & H5F_ACC_CREAT) != 0 ? O_CREAT | O_EXCL : 0)));
  });
  return out;
}

herr_t read_draft(H5FD_t* handle, H5FD_mem_t /*kind*/, hid_t /*transfer*/, haddr_t address,
                  std::size_t size, void* buffer) {
  const std::span bytes(static_cast<char*>(buffer), size);
  return reporting(
      [&] { std::ranges::fill(bytes.subspan(Draft::of(handle).file.read(address, bytes)), 0); });
}

herr_t write_draft(H5FD_t* handle, H5FD_mem_t /*kind*/, hid_t /*transfer*/, haddr_t address,
                   std::size_t size, const void* buffer) {
  Draft& draft = Draft::of(handle);
  return reporting([&] {
    if (size == stored_chunk_bytes && buffer == blank_chunk().data()) {
      draft.reserved = address;
    } else {
      draft.file.write(address, {static_cast<const char*>(buffer), size});
    }
    draft.written = std::max<haddr_t>(draft.written, address + size);
  });
}

herr_t fit_draft(H5FD_t* handle, hid_t /*transfer*/, hbool_t /*closing*/) {
  Draft& draft = Draft::of(handle);
  return reporting([&] {
    if (draft.written != draft.allocated) draft.file.truncate(draft.written = draft.allocated);
  });
}

H5FD_class_t draft_class() {
  H5FD_class_t out{};
#ifdef H5FD_CLASS_VERSION
  out.version = H5FD_CLASS_VERSION;
  out.value = H5_VFD_RESERVED + 1;  // of the range for drivers that leave no mark in a file
#endif
  out.name = "prescope draft";
  out.maxaddr = std::numeric_limits<off_t>::max();
  out.fc_degree = H5F_CLOSE_WEAK;
  out.open = open_draft;
  out.read = read_draft;
  out.write = write_draft;
  out.truncate = fit_draft;
  out.close = [](H5FD_t* handle) {
    delete &Draft::of(handle);
    return herr_t{0};
  };
  out.query = [](const H5FD_t*, unsigned long* features) {
    *features = H5FD_FEAT_AGGREGATE_METADATA | H5FD_FEAT_AGGREGATE_SMALLDATA;
    return herr_t{0};
  };
  out.get_eoa = [](const H5FD_t* handle, H5FD_mem_t) { return Draft::of(handle).allocated; };
  out.get_eof = [](const H5FD_t* handle, H5FD_mem_t) { return Draft::of(handle).written; };
  out.set_eoa = [](H5FD_t* handle, H5FD_mem_t, haddr_t end) {
    Draft::of(handle).allocated = end;
    return herr_t{0};
  };
  out.get_handle = [](H5FD_t* handle, hid_t, void** found) {
    *found = &Draft::of(handle);
    return herr_t{0};
  };
  constexpr std::array<H5FD_mem_t, H5FD_MEM_NTYPES> free_lists = H5FD_FLMAP_DICHOTOMY;
  std::ranges::copy(free_lists, std::begin(out.fl_map));
  return out;
}

}  // namespace

Handle draft_access() {
  static const H5FD_class_t description = draft_class();
  static const hid_t driver = checked(H5FDregister(&description));
  Handle out = file_access();
  checked(H5Pset_driver(out, driver, nullptr));
  checked(H5Pset_alignment(out, stored_chunk_bytes, static_cast<hsize_t>(sysconf(_SC_PAGESIZE))));
  return out;
}

std::uint64_t reserve_chunk(hid_t file, Array& array, std::uint64_t count) {
  void* draft = nullptr;
  checked(H5Fget_vfd_handle(file, H5P_DEFAULT, &draft));
  array.append_chunk(count, blank_chunk());
  const std::optional<haddr_t> address = std::exchange(static_cast<Draft*>(draft)->reserved, {});
  if (!address) throw UsageError("this version of HDF5 cannot reserve a chunk");
  return *address;
}

}  // namespace prescope::store
