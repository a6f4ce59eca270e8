using System.Buffers;
using System.Buffers.Binary;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>Lays views out for a pack, one list of values for each of the <see cref="ViewColumns"/>.</summary>
internal sealed class ChunkWriter
{
    public const long Null = long.MinValue;

    private readonly ArrayBufferWriter<byte>[] _columns =
        Array.ConvertAll(ViewColumns.IndexesOf(ViewFields.All), _ => new ArrayBufferWriter<byte>());

    private int _column;

    public int Count { get; private set; }

    public void Add(PageView view)
    {
        _column = 0;
        foreach (var number in (ReadOnlySpan<long>)
        [
            view.Key, view.Day.DayNumber, view.Path, Bits(view.Width), Bits(view.Height), Bits(view.FontSize), view.Media,
            view.VisibleMilliseconds, view.EngagedMilliseconds, view.Depth ?? Null,
            view.InteractiveMilliseconds ?? Null, view.CompleteMilliseconds ?? Null,
        ])
        {
            Write(number);
        }

        Write(BoundaryUse.Pack(view.Boundaries));
        Write(ViewState.Pack(view.LaterStates));
        Write(RunningClock.Pack(view.Clocks));
        Write(view.Fold ?? Null);
        Write(view.WasScrolled ? 1 : 0);
        Write(LayoutCheck.Pack(view.Checks));
        Write(Sight.Pack(view.Sights));
        Count++;
    }

    /// <summary>Gives the columns, and starts afresh.</summary>
    public byte[][] Take()
    {
        var columns = Array.ConvertAll(_columns, column => column.WrittenSpan.ToArray());
        Array.ForEach(_columns, column => column.ResetWrittenCount());
        Count = 0;
        return columns;
    }

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);

    private void Write(long number)
    {
        var column = _columns[_column++];
        BinaryPrimitives.WriteInt64LittleEndian(column.GetSpan(sizeof(long)), number);
        column.Advance(sizeof(long));
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        var column = _columns[_column++];
        BinaryPrimitives.WriteInt32LittleEndian(column.GetSpan(sizeof(int)), bytes.Length);
        column.Advance(sizeof(int));
        column.Write(bytes);
    }
}
