using System.Data;
using ViewportHub.Analytics.Storage;

namespace ViewportHub.Postgres.Analytics;

internal sealed class PostgresRowReader(NpgsqlDataReader row) : IRowReader
{
    private byte[] _bytes = [];
    private int _column;

    public static void ReadAll(NpgsqlCommand command, Action<IRowReader> visit)
    {
        // Otherwise each large row would get a buffer of its own.
        using var rows = command.ExecuteReader(CommandBehavior.SequentialAccess);
        for (var reader = new PostgresRowReader(rows); rows.Read(); reader._column = 0)
            visit(reader);
    }

    public long Integer() => row.GetInt64(_column++);

    public long? IntegerOrNull() => row.GetFieldValue<long?>(_column++);

    public double Real() => row.GetDouble(_column++);

    public DateOnly Day() => row.GetFieldValue<DateOnly>(_column++);

    public ReadOnlySpan<byte> Bytes()
    {
        var column = _column++;
        if (row.IsDBNull(column))
            return [];
        using var stream = row.GetStream(column);
        var length = (int)stream.Length;
        if (_bytes.Length < length)
            _bytes = new byte[2 * length];
        stream.ReadExactly(_bytes, 0, length);
        return _bytes.AsSpan(0, length);
    }
}
