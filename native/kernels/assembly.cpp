namespace mystran {}  // namespace mystran
