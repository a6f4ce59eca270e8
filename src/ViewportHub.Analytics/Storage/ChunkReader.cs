using System.Buffers.Binary;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>Reads what <see cref="ChunkWriter"/> wrote, as though it were rows.</summary>
internal sealed class ChunkReader : IRowReader
{
    private readonly Column[] _columns;
    private int _column;

    private ChunkReader(int columns) => _columns = new Column[columns];

    /// <summary>Gives what <see cref="IAnalyticsStore.Scan"/> would give for the pack's day. It blocks.</summary>
    public static void Scan(IAnalyticsStore store, Pack pack, ViewScan scan, Action<PageView> visit)
    {
        HashSet<long> revised = [];
        store.Scan(scan with { From = pack.Day, To = pack.Day, Fields = scan.Fields | ViewFields.Key, OnlyRevised = true }, view =>
        {
            revised.Add(view.Key);
            visit(view);
        });

        var paths = scan.Paths?.ToHashSet();
        var packed = scan.Fields & ViewColumns.FieldsIn(pack.Columns);
        var fields = packed
            | (revised.Count > 0 || packed == ViewFields.None ? ViewFields.Key : 0)
            | (paths is null ? 0 : ViewFields.Path);
        var indexes = ViewColumns.IndexesOf(fields);
        var (reader, chunk, loaded) = (new ChunkReader(indexes.Length), -1L, 0);
        store.Packs.Read(pack, indexes, row =>
        {
            // A chunk that is being erased can lack a column.
            if (row.Integer() is var number && number != chunk)
                (chunk, loaded) = (number, 0);
            reader._columns[loaded++].Load(row.Bytes());
            for (; loaded == indexes.Length && !reader._columns[0].IsAtEnd; reader._column = 0)
            {
                var view = ViewColumns.Read(reader, pack.Site, fields);
                if (paths?.Contains(view.Path) != false && !revised.Contains(view.Key))
                    visit(view);
            }
        });
    }

    public long Integer() => BinaryPrimitives.ReadInt64LittleEndian(_columns[_column++].Take(sizeof(long)));

    public long? IntegerOrNull() => Integer() is not ChunkWriter.Null and var value ? value : null;

    public double Real() => BitConverter.Int64BitsToDouble(Integer());

    public DateOnly Day() => DateOnly.FromDayNumber((int)Integer());

    public ReadOnlySpan<byte> Bytes()
    {
        ref var column = ref _columns[_column++];
        return column.Take(BinaryPrimitives.ReadInt32LittleEndian(column.Take(sizeof(int))));
    }

    private struct Column
    {
        private byte[]? _bytes;
        private int _length;
        private int _position;

        public readonly bool IsAtEnd => _position == _length;

        public void Load(ReadOnlySpan<byte> bytes)
        {
            if (_bytes is null || _bytes.Length < bytes.Length)
                _bytes = new byte[bytes.Length + (bytes.Length / 8)];
            bytes.CopyTo(_bytes);
            (_length, _position) = (bytes.Length, 0);
        }

        public ReadOnlySpan<byte> Take(int length)
        {
            _position += length;
            return _bytes.AsSpan(_position - length, length);
        }
    }
}
