// A large telescoper that several ranks have solved lies spread over them. Each rank packs its
// share of the terms, and the shares in the order of the ranks complete the rest of the entry.
#pragma once

#include "drivers/records/record.h"

namespace prescope {

// Leaves the record with a telescoper whose coefficients have no terms.
Packed take_share(Record& record);
void append_share(Packed& entry, const Packed& share);

}  // namespace prescope
