// The command's settings for jemalloc. The state of thousands of UEs is visited in no order, and huge pages spare most
// of the page faults and TLB misses that this would cause; docs/performance.md has the gain. A sanitizer build and the
// plugin keep the allocator that they find.
extern "C" {
[[gnu::visibility("default")]] const char* malloc_conf = "thp:always,metadata_thp:always,narenas:2";
}
