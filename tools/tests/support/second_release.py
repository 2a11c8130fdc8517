"""Made-up members and tables as release 88ea956 stored them, and what its queries gave."""

from pathlib import Path

FIXTURES = Path(__file__).with_name("fixtures") / "88ea956"
WAREHOUSE = {
    "SELECT sum(amount) FROM sales": "5006.25",
    "SELECT count(*) FROM sales WHERE region = 'süd'": "30",
    "SELECT max(info.day) FROM shop.visits": "2024-01-20",
    "SELECT count(*) FROM big_sales": "9",
}
