"""What answers for each part of a structure: a check, or a place among the constructive parts."""

from collections.abc import Iterable, Mapping
from fnmatch import fnmatchcase

from design.calculation import Check
from design.frozen import frozen
from design.messages import Message, message
from design.model.records import Model

_OF_BASE = {
    "base_plate": "*/base_plate_bending",
    "shear_key": "*/key_bending",
    "washer": "*/anchor_washer",
}


@frozen
class PartRoles:
    """A kind's own roles. Those of a base are known to every kind."""

    checks: Mapping[str, str]  # patterns of `element/check`, parted by spaces; any one will do
    constructive: tuple[str, ...] = ()  # sized by rules of practice, where no check of them ran

    def _unchecked(self, model: Model, checks: Iterable[Check]) -> list[str]:
        made = {f"{check.element}/{check.name}" for check in checks}
        links = _OF_BASE | dict(self.checks)

        def is_checked(role: str) -> bool:
            patterns = links.get(role, "").split()
            return any(fnmatchcase(name, pattern) for pattern in patterns for name in made)

        roles = dict.fromkeys(part.role for part in model.parts.values())
        return [role for role in roles if not is_checked(role)]

    def statements(self, model: Model, checks: Iterable[Check]) -> list[Message]:
        """For the list of what is not checked. A role that nothing answers for is named apart."""
        groups: dict[str, list[Message]] = {}
        for role in self._unchecked(model, checks):
            is_constructive = role == "washer" or role in self.constructive
            key = "say.constructive_parts" if is_constructive else "say.unchecked_parts"
            groups.setdefault(key, []).append(message(f"role.{role}"))
        return [message(key, roles=roles) for key, roles in groups.items()]
