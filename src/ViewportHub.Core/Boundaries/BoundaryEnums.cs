using ViewportHub.Core.Json;

namespace ViewportHub.Core.Boundaries;

internal static class BoundaryEnums
{
    public static readonly EnumNames<Metric> Metrics = new();
    public static readonly EnumNames<BoundarySource> Sources = new();
    public static readonly EnumNames<Inclusion> Inclusions = new(["[)", "[]", "(]", "()"]);
}
