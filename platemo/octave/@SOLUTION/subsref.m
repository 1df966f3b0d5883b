function varargout = subsref(P, path)
    members = struct(P);
    if path(1).type(1) == '('
        members = members(path(1).subs{:});
        if isscalar(path)
            varargout = {class(members, 'SOLUTION')};
            return
        end
        path(1) = [];
    end
    name = path(1).subs;
    if ~ischar(name)
        error('solutions cannot be indexed in this way');
    end
    path(1) = [];
    switch name
        case {'decs', 'objs', 'cons'}
            varargout = {vertcat(members.(name(1:3)))};
        case {'dec', 'obj', 'con'}
            varargout = {members.(name)};
        case 'add'
            varargout = additions(members);
        case {'adds', 'best'}
            given = {};
            if ~isempty(path) && path(1).type(1) == '('
                given = path(1).subs;
                path(1) = [];
            end
            varargout = {feval(name, class(members, 'SOLUTION'), given{:})};
        otherwise
            error('a solution has no `%s`\nhelp: in Octave, changes to SOLUTION.m have no effect', name);
    end
    if ~isempty(path) && ~(path(1).type(1) == '(' && isempty(path(1).subs))
        varargout = {subsref(varargout{:}, path)};
    end
end
