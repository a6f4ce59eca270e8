using System.Text;
using System.Text.RegularExpressions;

namespace ViewportHub.Tests;

/// <summary>
/// Spoils good JSON, in which <c>'</c> stands for <c>"</c>. Mostly it swaps a value, since input that still parses gets further.
/// </summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] Values =
    [
        "null", "true", "0", "-0", "-1", "0.5", "1e999", "-1e999", "1e-999",
        "2147483648", "100000000", "99999999999999999999999999", "[]", "{}", "[null]",
        "[[]]", "{'':null}", "{'a':1,'a':2}", "''", "' '", "'*'", "'/'", "'..'",
        "'1e999px'", "'48rem'", "'NaN'", "'width'", "'wide'", "'(width > calc(1px / 0))'",
        @"'\u0000'", @"'\ud800'", @"'a\r\nb'", @"{'\udc00':1}", "'{0}%s<b>'",
        "'😀\u202e'", $"'{new string('x', 300)}'", $"'{new string('(', 3000)}'",
        new string('[', 20) + new string(']', 20), new string('[', 40) + new string(']', 40), new string('[', 200) + new string(']', 200),
    ];

    private readonly Random _random = new(seed);

    public T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    public byte[] Spoil(string json)
    {
        for (var swaps = _random.Next(3); swaps > 0; swaps--)
        {
            if (Token().Matches(json) is { Count: > 0 } tokens && Pick(tokens) is var token)
                json = json[..token.Index] + Pick(Values) + json[(token.Index + token.Length)..];
        }

        var bytes = Encoding.UTF8.GetBytes(json.Replace('\'', '"'));
        var (at, stray) = (_random.Next(bytes.Length), (byte)_random.Next(256));
        return _random.Next(12) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], stray, .. bytes[at..]],
            _ => bytes,
        };
    }

    // A text that is no field's name, a number, a word, or an innermost array.
    [GeneratedRegex(@"(?<=^|[:,\[])('[^']*'|-?[\d.]+|true|false|null|\[[^\[\]{}]*\])(?=$|[,\]}])")]
    private static partial Regex Token();
}
