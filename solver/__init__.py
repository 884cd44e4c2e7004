"""The mechanics. Units are m and kN throughout; results turn movements into mm and mrad."""
