// A subclass in an included header, which has no guard.
struct Extension : lang::Leaf {};
