import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.fitting.*;
import org.apache.commons.math3.linear.*;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Fits a curve to noisy samples, and decomposes matrices. */
public class Driver {
    public static void main(String[] args) {
        NormalDistribution noise = new NormalDistribution(new Well19937c(7), 0, 2);
        WeightedObservedPoints points = new WeightedObservedPoints();
        double[][] cells = new double[150][];
        for (int x = 0; x < cells.length; x++) {
            points.add(x, 0.5 * x * x - 3 * x + noise.sample());
            cells[x] = noise.sample(cells.length);
        }
        System.out.println(new ArrayRealVector(PolynomialCurveFitter.create(2).fit(points.toList())));
        System.out.println(new DescriptiveStatistics(new SingularValueDecomposition(MatrixUtils.createRealMatrix(cells)).getSingularValues()));
        try {
            MatrixUtils.inverse(MatrixUtils.createRealMatrix(2, 3));
        } catch (NonSquareMatrixException fault) {
            System.out.println(fault.getMessage());
        }
    }
}
