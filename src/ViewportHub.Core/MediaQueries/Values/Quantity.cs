namespace ViewportHub.Core.MediaQueries.Values;

/// <summary>
/// A number, length or resolution in a query. It stays an expression, as <c>em</c> and <c>vw</c> differ from page to page.
/// </summary>
internal abstract class Quantity(Dimension dimension)
{
    public Dimension Dimension { get; } = dimension;

    public abstract IEnumerable<string> Reads { get; }

    /// <summary>Whether it is a straight line over what it reads: <c>calc(48em - 1px)</c> is, and <c>min(48em, 700px)</c> is not.</summary>
    public virtual bool IsLinear => true;

    /// <summary>In pixels, or in dots per pixel. As in CSS, the result is finite, and what is not a number counts as 0.</summary>
    public double Resolve(Snapshot snapshot) =>
        Compute(snapshot) is var value and not double.NaN ? Math.Clamp(value, float.MinValue, float.MaxValue) : 0;

    public abstract double Compute(Snapshot snapshot);

    public abstract override string ToString();
}
