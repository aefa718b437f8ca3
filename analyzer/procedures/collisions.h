// Procedures of the two sides that cannot both go on.
#pragma once

#include "procedures/subject.h"

namespace nasverdict::procedures {

/// Marks each open procedure that must give way to another. If it then gets no answer, nobody is to blame.
void note_collisions(Subject& subject);

}  // namespace nasverdict::procedures
