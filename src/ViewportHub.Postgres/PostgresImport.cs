using System.Data.Common;
using System.Text.Json;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres;

/// <summary>Fills empty tables from another store's rows, within its connection's transaction.</summary>
internal sealed class PostgresImport(NpgsqlConnection connection)
{
    /// <summary>Also keeps nodes from writing to the tables until the transaction ends.</summary>
    public async Task<bool> AreEmptyAsync(IEnumerable<string> tables)
    {
        // The source may take its time over a large table.
        await connection.ExecuteAsync("SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL statement_timeout = 0");
        foreach (var table in tables)
        {
            await connection.ExecuteAsync($"LOCK viewporthub.{table} IN EXCLUSIVE MODE");
            if (await connection.QueryAsync($"SELECT FROM viewporthub.{table} LIMIT 1", _ => true) is [_])
                return false;
        }

        return true;
    }

    /// <summary>Copies into the columns of the same names, and calls <paramref name="copied"/> after each row.</summary>
    public async Task CopyAsync(string table, DbDataReader rows, Action copied)
    {
        var columns = string.Join(", ", Enumerable.Range(0, rows.FieldCount).Select(rows.GetName));
        var types = await TypesOfAsync($"SELECT {columns} FROM viewporthub.{table} LIMIT 0");
        await using (var importer = await connection.BeginBinaryImportAsync(
            $"COPY viewporthub.{table} ({columns}) FROM STDIN (FORMAT BINARY)"))
        {
            importer.Timeout = TimeSpan.FromMinutes(10);
            while (await rows.ReadAsync())
            {
                await importer.WriteRowAsync(CancellationToken.None, [.. types.Select((type, column) => Convert(rows, column, type))]);
                copied();
            }

            await importer.CompleteAsync();
        }

        await connection.ExecuteAsync($"ANALYZE viewporthub.{table}");
    }

    // The source has days as their numbers, times as Unix milliseconds, and arrays as JSON.
    private static object Convert(DbDataReader row, int column, string type) => row.IsDBNull(column) ? DBNull.Value : type switch
    {
        "integer" => row.GetInt32(column),
        "uuid" => Guid.Parse(row.GetString(column)),
        "date" => DateOnly.FromDayNumber(row.GetInt32(column)),
        "timestamp with time zone" => DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column)),
        "text[]" => JsonSerializer.Deserialize<string[]>(row.GetString(column))!,
        _ => row.GetValue(column),
    };

    private async Task<string[]> TypesOfAsync(string query)
    {
        await using var command = connection.Command(query);
        await using var reader = await command.ExecuteReaderAsync();
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetDataTypeName)];
    }
}
