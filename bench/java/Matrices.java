/** Multiplies matrices, relaxes a grid and finds shortest paths: loops over arrays of arrays. */
public class Matrices {
    static double[][] multiply(double[][] a, double[][] b) {
        int n = a.length;
        double[][] c = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double sum = 0;
                for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
                c[i][j] = sum;
            }
        }
        return c;
    }

    static void relax(double[][] grid) {
        for (int i = 1; i < grid.length - 1; i++) {
            for (int j = 1; j < grid[i].length - 1; j++) {
                grid[i][j] = (grid[i - 1][j] + grid[i + 1][j] + grid[i][j - 1] + grid[i][j + 1]) / 4;
            }
        }
    }

    static void shortestPaths(int[][] distance) {
        int n = distance.length;
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    int through = distance[i][k] + distance[k][j];
                    if (through < distance[i][j]) distance[i][j] = through;
                }
            }
        }
    }

    public static void main(String[] args) {
        int n = 200;
        double[][] a = new double[n][n];
        int[][] distance = new int[n][n];
        double total = 0;
        for (int round = 0; round < 60; round++) {
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    a[i][j] = (i * 31 + j * 17 + round) % 23 - 11;
                    distance[i][j] = 1 + (i * 7919 + j * j + round) % 1009;
                }
            }
            double[][] product = multiply(a, a);
            for (int sweep = 0; sweep < 40; sweep++) relax(product);
            shortestPaths(distance);
            total += product[n / 2][round] + distance[round][n - 1];
        }
        System.out.println((long) (total * 1000));
    }
}
