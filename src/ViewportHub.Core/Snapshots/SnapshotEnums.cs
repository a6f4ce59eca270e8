using ViewportHub.Core.Json;

namespace ViewportHub.Core.Snapshots;

internal static class SnapshotEnums
{
    public static readonly EnumNames<LoadState> LoadStates = new();
    public static readonly EnumNames<Orientation> Orientations = new();
}
