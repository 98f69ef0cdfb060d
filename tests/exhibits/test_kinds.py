from filing_builder.compiler.kinds import method_of, methods


def test_a_kind_loaded_alone_is_the_one_found_among_all():
    assert all(method_of(name) is method for name, method in methods().items())
    assert [method_of(name) for name in ("outside_pdf", "keys", "../lines", "")] == [None] * 4
