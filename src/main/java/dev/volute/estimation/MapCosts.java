package dev.volute.estimation;

/**
 * Weights of the costs on a map's deviation from its prior: each multiplies a sum of squares over
 * the grid.
 *
 * @param prior of the deviation at each node
 * @param gradientX of the differences between neighbours along x
 * @param curvatureX of the second differences along x
 * @param twist of each cell's mixed difference
 */
public record MapCosts(
    double prior,
    double gradientX,
    double gradientY,
    double curvatureX,
    double curvatureY,
    double twist) {}
