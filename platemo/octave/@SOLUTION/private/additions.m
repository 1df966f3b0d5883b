function values = additions(members, values)
% Gives each member's `add` in a cell, or sets them.
    persistent changed is_changed
    if isempty(changed)
        changed = {};
    end
    id = [members.id];
    if nargin > 1
        changed(id) = num2cell(values);
        is_changed(id) = true;
        return
    end
    values = {members.add};
    real = find(~cellfun('isempty', {members.id}));
    known = id <= numel(is_changed);
    known(known) = is_changed(id(known));
    if any(known)
        values(real(known)) = [changed{id(known)}];
    end
end
