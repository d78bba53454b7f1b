/* Minimizes x + y on the unit circle through Ipopt's C interface, with the ipopt.opt of the working directory. */
#include <IpStdCInterface.h>
#include <stdio.h>

static Bool objective(Index n, Number *x, Bool isNew, Number *f, UserDataPtr data) {
  *f = x[0] + x[1];
  return TRUE;
}

static Bool gradient(Index n, Number *x, Bool isNew, Number *values, UserDataPtr data) {
  values[0] = values[1] = 1;
  return TRUE;
}

static Bool constraint(Index n, Number *x, Bool isNew, Index m, Number *g, UserDataPtr data) {
  *g = x[0] * x[0] + x[1] * x[1];
  return TRUE;
}

static Bool jacobian(Index n, Number *x, Bool isNew, Index m, Index count, Index *rows, Index *columns, Number *values,
                     UserDataPtr data) {
  for (int i = 0; i < 2; i++) {
    if (values) values[i] = 2 * x[i];
    else rows[i] = 0, columns[i] = i;
  }
  return TRUE;
}

static Bool hessian(Index n, Number *x, Bool isNew, Number weight, Index m, Number *lambda, Bool isNewLambda,
                    Index count, Index *rows, Index *columns, Number *values, UserDataPtr data) {
  for (int i = 0; i < 2; i++) {
    if (values) values[i] = 2 * lambda[0];
    else rows[i] = columns[i] = i;
  }
  return TRUE;
}

int main(void) {
  Number lower[] = {-9, -9}, upper[] = {9, 9}, radius[] = {1}, x[] = {-3, -4};
  IpoptProblem problem =
      CreateIpoptProblem(2, lower, upper, 1, radius, radius, 2, 2, 0, objective, constraint, gradient, jacobian, hessian);
  printf("status %d\n", IpoptSolve(problem, x, NULL, NULL, NULL, NULL, NULL, NULL));
  return 0;
}
