/** A cheap test that keeps unrelated Python from being parsed, or from starting the server. The client uses it too. */
export function mentionsIpopt(text: string): boolean {
  // IDAES's get_solver means Ipopt without naming it.
  return /ipopt/i.test(text) || (text.includes('idaes') && text.includes('get_solver'));
}
