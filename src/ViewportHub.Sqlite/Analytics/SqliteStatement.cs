using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace ViewportHub.Sqlite.Analytics;

/// <summary>
/// SQL that is prepared once and run for many rows, with parameters from <c>?1</c>. It goes below ADO.NET, which looks
/// each parameter up by name and boxes each value.
/// </summary>
internal sealed class SqliteStatement : IDisposable
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;
    private int _bound;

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

    public SqliteStatement With(byte[] value) => Check(raw.sqlite3_bind_blob(_statement, ++_bound, value));

    /// <summary>Moves to the next row. After the last, the statement is ready for new parameters.</summary>
    public bool Read()
    {
        var result = raw.sqlite3_step(_statement);
        if (result == raw.SQLITE_ROW)
            return true;
        Check(result);
        raw.sqlite3_reset(_statement);
        _bound = 0;
        return false;
    }

    public void Run() => Read();

    public long Integer(int column) => raw.sqlite3_column_int64(_statement, column);

    public long? IntegerOrNull(int column) => raw.sqlite3_column_type(_statement, column) == raw.SQLITE_NULL ? null : Integer(column);

    public double Real(int column) => raw.sqlite3_column_double(_statement, column);

    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(_statement, column);

    public void Dispose() => _statement.Dispose();

    private SqliteStatement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, _database);
        return this;
    }
}
