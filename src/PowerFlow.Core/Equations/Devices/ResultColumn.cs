namespace PowerFlow.Core.Equations;

/// <summary>The cells of one column. Numbers lie in an array without references, which a collection need not search.</summary>
/// <param name="capacity">How many rows to make room for. It grows beyond them.</param>
internal sealed class ResultColumn(int capacity)
{
    private CellKind[] kinds = new CellKind[capacity];
    private double[] numbers = [];
    private string?[] texts = [];

    public Cell this[int row]
    {
        get => (row < kinds.Length ? kinds[row] : CellKind.Empty) switch
        {
            CellKind.Empty => default,
            (CellKind.Text or CellKind.Words) and var kind => new Cell(kind, 0, texts[row]),
            var kind => new Cell(kind, numbers[row]),
        };
        set
        {
            if (row >= kinds.Length)
                Array.Resize(ref kinds, 2 * (row + 1));
            kinds[row] = value.Kind;
            if (value.Kind is CellKind.Text or CellKind.Words)
                Store(ref texts, row, value.Text);
            else if (value.Kind != CellKind.Empty)
                Store(ref numbers, row, value.Number);
        }
    }

    private void Store<T>(ref T[] values, int row, T value)
    {
        if (row >= values.Length)
            Array.Resize(ref values, kinds.Length);
        values[row] = value;
    }
}
