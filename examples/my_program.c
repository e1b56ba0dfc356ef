/* An algorithm as a program, for --command. Build it with: cc -O2 -o my_program my_program.c
 *
 * It reads "n k lambda" and then the n rows of costs, and writes one edge a line, with nodes from 0.
 * It walks from node 0 to the nearest new node until it has k. It closes the walk, and joins each node to
 * the next lambda/2, rounded up. Fewer than lambda nodes cannot cut such a ring.
 */
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int n, k, lambda;
    if (scanf("%d %d %d", &n, &k, &lambda) != 3) return 1;

    /* Costs are whole numbers of any size, and often need more than 32 bits. */
    double *cost = malloc((size_t)n * n * sizeof *cost);
    int *walk = malloc(n * sizeof *walk);
    if (!cost || !walk) return 1;
    for (size_t i = 0; i < (size_t)n * n; i++)
        if (scanf("%lf", &cost[i]) != 1) return 1;

    for (int v = 0; v < n; v++) walk[v] = v;
    for (int i = 1; i < k; i++) {
        const double *from_last = cost + (size_t)walk[i - 1] * n;
        int nearest = i;
        for (int j = i + 1; j < n; j++)
            if (from_last[walk[j]] < from_last[walk[nearest]]) nearest = j;
        int chosen = walk[nearest];
        walk[nearest] = walk[i];
        walk[i] = chosen;
    }

    int reach = (lambda + 1) / 2;
    for (int i = 0; i < k; i++)
        for (int j = i + 1; j < k; j++)
            if (j - i <= reach || k - (j - i) <= reach) printf("%d %d\n", walk[i], walk[j]);
    return 0;
}
