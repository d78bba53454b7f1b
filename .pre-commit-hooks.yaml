- id: ipopt-options
  name: Ipopt options
  description: Checks Ipopt's options in option files and in code.
  entry: ipopt-options check
  language: node
  files: |
    (?ix)
    \.(opt|op[2-9]|m|py|ipynb|cpp|c|cc|cxx|cu|h|hh|hpp|hxx|inl|ipp|tpp|jl|run|mod|ampl|r|f90|f|for|f95|f03|f08|java)$
    | (^|/)(ipopth?|bonminh?|couenne)\.(o\d\d|\d{3})$
    | (^|/)couenne\.opt\.
  # In one run, a slip in a file that several scripts read is reported once.
  require_serial: true
