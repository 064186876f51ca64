// The file driver through which HDF5 writes a draft. It is a plain file, but a chunk can be given
// its place in it without being written, so that another process can write it there.
#pragma once

#include "drivers/store/hdf5.h"

namespace prescope::store {

// The size of a whole chunk of a pool in the file, with its checksum. Such chunks start at the
// border of a page, as nodes that write parts of one page can undo each other's work on NFS.
inline constexpr std::size_t stored_chunk_bytes = 1 << 17;

// The properties for a new file with this driver.
Handle draft_access();
// Adds a chunk of `count` elements to an array in such a file, and gives its address.
std::uint64_t reserve_chunk(hid_t file, Array& array, std::uint64_t count);

}  // namespace prescope::store
