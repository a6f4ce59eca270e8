using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Postgres.Analytics;

internal sealed class PostgresRowReader(NpgsqlDataReader row) : IRowReader
{
    private int _column;

    /// <summary>Runs a query that selects <see cref="ViewColumns.Of"/> these fields.</summary>
    public static void ReadViews(NpgsqlCommand command, string site, ViewFields fields, Action<PageView> visit)
    {
        using var rows = command.ExecuteReader();
        for (var reader = new PostgresRowReader(rows); rows.Read(); reader._column = 0)
            visit(ViewColumns.Read(reader, site, fields));
    }

    public long Integer() => row.GetInt64(_column++);

    public long? IntegerOrNull() => row.GetFieldValue<long?>(_column++);

    public double Real() => row.GetDouble(_column++);

    public DateOnly Day() => row.GetFieldValue<DateOnly>(_column++);

    public ReadOnlySpan<byte> Bytes() => row.IsDBNull(_column++) ? [] : row.GetFieldValue<byte[]>(_column - 1);
}
