import asm.Flow;

public class AssembledFlow {
    public static void main(String[] args) {
        for (int n : new int[] {1, 2, 7, 20}) {
            System.out.println(Flow.irreducible(n) + " " + Flow.loopAtEntry(n * 100) + " "
                    + Flow.sumOnStack(n) + " " + Flow.ownHandler(n));
        }
        System.out.println(Flow.tableOrder());
        for (int key : new int[] {Integer.MIN_VALUE, 0, 1, Integer.MAX_VALUE})
            System.out.println(Flow.switches(key));
    }
}
