using System.Globalization;
using System.Text;
using System.Text.Json;

namespace ViewportHub.Analytics.Api;

/// <summary>Rows as RFC 4180 has them, with the columns that their JSON has.</summary>
internal static class Csv
{
    public const string ContentType = "text/csv";

    public static byte[] Of<TRow>(IEnumerable<TRow> rows)
    {
        // Without the byte-order mark, Excel reads a legacy code page.
        var csv = new StringBuilder("\uFEFF");
        var columns = JsonSerializerOptions.Web.GetTypeInfo(typeof(TRow)).Properties;
        csv.AppendJoin(',', columns.Select(column => column.Name)).Append("\r\n");
        foreach (var row in rows)
            csv.AppendJoin(',', columns.Select(column => Cell(column.Get!(row!)))).Append("\r\n");
        return Encoding.UTF8.GetBytes(csv.ToString());
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        string text => Text(text),
        IEnumerable<string> texts => Text(string.Join(' ', texts)),
        bool flag => flag ? "true" : "false",
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    // A spreadsheet runs a cell that starts like a formula. Where it splits at semicolons, a cell starts after each of those too.
    private static string Text(string text) =>
        $"\"{string.Join(';', text.Split(';', '\t', '\r', '\n').Select(Disarm)).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Disarm(string text) => text.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
}
