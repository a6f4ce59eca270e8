using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Core.MediaQueries;

/// <summary>
/// A node of a parsed query. Null is the unknown of CSS's three-valued logic, which the operators of <c>bool?</c> follow.
/// </summary>
internal abstract class MediaTest
{
    /// <summary>The tests that have no parts, in the order of the text.</summary>
    public virtual IEnumerable<MediaTest> Leaves => [this];

    /// <summary>What a leaf takes from a snapshot; see <see cref="MediaKeys"/>.</summary>
    public virtual IEnumerable<string> Reads => [];

    /// <summary>Why a leaf may not do what was meant.</summary>
    public virtual string? Warning => null;

    /// <summary>Its text as an operand of <c>not</c>, <c>and</c> or <c>or</c>.</summary>
    public virtual string Operand => ToString();

    public abstract bool? Evaluate(Snapshot snapshot);

    public abstract override string ToString();
}
