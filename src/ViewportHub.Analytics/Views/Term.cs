using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Views;

/// <summary>A text that many views share, and that is stored once. Its id is a hash, so every node knows it without asking.</summary>
internal sealed record Term(TermKind Kind, string Text)
{
    private static readonly ConditionalWeakTable<CompiledBoundary, Term> ByBoundary = [];

    /// <summary>Stands for the paths beyond a day's limit.</summary>
    public static Term OtherPaths { get; } = new(TermKind.Path, "(other)");

    /// <summary>Stands for the causes of overflow beyond a day's limit.</summary>
    public static Term OtherElements { get; } = new(TermKind.OverflowElement, "(other)");

    public long Id { get; } = Hash($"{(int)Kind} {Text}");

    public static Term OfPath(string path) => new(TermKind.Path, PathName.Of(path));

    /// <summary>Its id and its group, neither of which can have a space.</summary>
    public static Term Of(CompiledBoundary boundary) => ByBoundary.GetValue(boundary, static key =>
        new(
            key.Source == BoundarySource.Page ? TermKind.PageBoundary : TermKind.SiteBoundary,
            $"{key.Id} {key.Definition.Group}".TrimEnd()));

    public static Term? Find(ReadOnlySpan<Term> terms, long id)
    {
        foreach (var term in terms)
        {
            if (term.Id == id)
                return term;
        }

        return null;
    }

    public static long Hash(string text) => BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
