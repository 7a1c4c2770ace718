# A setting that makes no sense is refused at the start.
# env: JFLINT_MAX_HEAP=lots
# status: 1
# stderr: JFLINT_MAX_HEAP must be a size such as 512m or 2g, not `lots`
fn @main : fn() = {
b0:
  return
}
