using Microsoft.Data.Sqlite;
using SQLitePCL;
using ViewportHub.Analytics.Storage;

namespace ViewportHub.Sqlite.Analytics;

/// <summary>
/// SQL that is prepared once and run for many rows, with parameters from <c>?1</c>. It goes below ADO.NET, which looks
/// each parameter up by name and boxes each value.
/// </summary>
internal sealed class SqliteStatement : IRowReader, IDisposable
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;
    private int _bound;
    private int _column;

    public SqliteStatement(SqliteConnection connection, string sql)
    {
        _database = connection.Handle!;
        Check(raw.sqlite3_prepare_v2(_database, sql, out _statement));
    }

    /// <summary>Each call of a <c>With</c> binds the next parameter.</summary>
    public SqliteStatement With(long? value) =>
        Check(value is { } number ? raw.sqlite3_bind_int64(_statement, ++_bound, number) : raw.sqlite3_bind_null(_statement, ++_bound));

    public SqliteStatement WithReal(double value) => Check(raw.sqlite3_bind_double(_statement, ++_bound, value));

    public SqliteStatement With(string value) => Check(raw.sqlite3_bind_text(_statement, ++_bound, value));

    public SqliteStatement With(byte[]? value) =>
        Check(value is null ? raw.sqlite3_bind_null(_statement, ++_bound) : raw.sqlite3_bind_blob(_statement, ++_bound, value));

    /// <summary>Moves to the next row. After the last, the statement is ready for new parameters.</summary>
    public bool Read()
    {
        _column = 0;
        var result = raw.sqlite3_step(_statement);
        if (result == raw.SQLITE_ROW)
            return true;
        Check(result);
        raw.sqlite3_reset(_statement);
        _bound = 0;
        return false;
    }

    public void Run() => Read();

    public long Integer() => raw.sqlite3_column_int64(_statement, _column++);

    // Null reads as 0, so other values need no second call.
    public long? IntegerOrNull() =>
        Integer() is var value && (value != 0 || raw.sqlite3_column_type(_statement, _column - 1) != raw.SQLITE_NULL) ? value : null;

    public double Real() => raw.sqlite3_column_double(_statement, _column++);

    public DateOnly Day() => DateOnly.FromDayNumber((int)Integer());

    public ReadOnlySpan<byte> Bytes() => raw.sqlite3_column_blob(_statement, _column++);

    public void Dispose() => _statement.Dispose();

    private SqliteStatement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, _database);
        return this;
    }
}
