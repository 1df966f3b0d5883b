function members = unwrap(P)
% The solutions as a struct array. An empty matrix stands for none.
    if isa(P, 'SOLUTION')
        members = struct(P);
    elseif isempty(P)
        members = struct('id', {}, 'dec', {}, 'obj', {}, 'con', {}, 'add', {});
    else
        error('a %s cannot be put among solutions', class(P));
    end
end
