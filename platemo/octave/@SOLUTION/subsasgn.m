function P = subsasgn(P, path, value)
    members = unwrap(P);
    if isscalar(path) && path.type(1) == '('
        if isobject(value)
            members(path.subs{:}) = struct(value);
        elseif isempty(value)
            members(path.subs{:}) = [];
        else
            error('a %s cannot be put among solutions', class(value));
        end
        P = class(members, 'SOLUTION');
        return
    end
    if path(1).type(1) == '('
        members = members(path(1).subs{:});
        path(1) = [];
    end
    if ~isscalar(members) || ~strcmp(path(1).subs, 'add')
        error('only `add` of one solution can be set');
    end
    if ~isscalar(path)
        value = subsasgn(additions(members){1}, path(2:end), value);
    end
    additions(members, {value});
end
