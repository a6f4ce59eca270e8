namespace RazorPages;

public sealed record Order(int Number, string Item, string City, string Status, string Total)
{
    public static IReadOnlyList<Order> All { get; } =
    [
        new(1041, "Oak desk", "Lisbon", "Shipped", "€480.00"),
        new(1042, "Reading lamp", "Tallinn", "Packed", "€64.50"),
        new(1043, "Wool rug", "Ghent", "Paid", "€219.00"),
        new(1044, "Bookcase", "Turin", "Shipped", "€305.00"),
    ];
}
